@NullMarked
package ru.pifos.deadlines;

import org.jspecify.annotations.NullMarked;
