@NullMarked
package ru.pifos.valuation;

import org.jspecify.annotations.NullMarked;
