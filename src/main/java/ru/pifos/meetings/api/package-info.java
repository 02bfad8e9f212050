@NullMarked
package ru.pifos.meetings.api;

import org.jspecify.annotations.NullMarked;
