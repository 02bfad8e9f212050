@NullMarked
package ru.pifos.reminders.api;

import org.jspecify.annotations.NullMarked;
