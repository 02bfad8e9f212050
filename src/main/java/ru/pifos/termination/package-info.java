@NullMarked
package ru.pifos.termination;

import org.jspecify.annotations.NullMarked;
