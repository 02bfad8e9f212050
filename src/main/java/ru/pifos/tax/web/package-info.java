@NullMarked
package ru.pifos.tax.web;

import org.jspecify.annotations.NullMarked;
