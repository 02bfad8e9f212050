@NullMarked
package ru.pifos.reminders;

import org.jspecify.annotations.NullMarked;
