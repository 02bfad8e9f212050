@NullMarked
package ru.pifos.reminders.web;

import org.jspecify.annotations.NullMarked;
