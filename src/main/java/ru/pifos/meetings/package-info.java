@NullMarked
package ru.pifos.meetings;

import org.jspecify.annotations.NullMarked;
