@NullMarked
package ru.pifos.administration;

import org.jspecify.annotations.NullMarked;
