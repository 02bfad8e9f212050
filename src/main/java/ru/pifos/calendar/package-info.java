@NullMarked
package ru.pifos.calendar;

import org.jspecify.annotations.NullMarked;
