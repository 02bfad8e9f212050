@NullMarked
package ru.pifos.valuation.web;

import org.jspecify.annotations.NullMarked;
