@NullMarked
package ru.pifos.calendar.web;

import org.jspecify.annotations.NullMarked;
