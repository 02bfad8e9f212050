@NullMarked
package ru.pifos.meetings.domain;

import org.jspecify.annotations.NullMarked;
