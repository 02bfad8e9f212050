@NullMarked
package ru.pifos.tax;

import org.jspecify.annotations.NullMarked;
