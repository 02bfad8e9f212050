@NullMarked
package ru.pifos.valuation.api;

import org.jspecify.annotations.NullMarked;
