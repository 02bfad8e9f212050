@NullMarked
package ru.pifos.tax.api;

import org.jspecify.annotations.NullMarked;
