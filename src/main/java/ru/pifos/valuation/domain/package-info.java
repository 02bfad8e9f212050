@NullMarked
package ru.pifos.valuation.domain;

import org.jspecify.annotations.NullMarked;
