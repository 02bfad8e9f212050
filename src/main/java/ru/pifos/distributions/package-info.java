@NullMarked
package ru.pifos.distributions;

import org.jspecify.annotations.NullMarked;
