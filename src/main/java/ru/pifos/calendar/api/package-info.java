@NullMarked
package ru.pifos.calendar.api;

import org.jspecify.annotations.NullMarked;
