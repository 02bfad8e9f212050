@NullMarked
package ru.pifos.amendments;

import org.jspecify.annotations.NullMarked;
