@NullMarked
package ru.pifos.trading.web;

import org.jspecify.annotations.NullMarked;
