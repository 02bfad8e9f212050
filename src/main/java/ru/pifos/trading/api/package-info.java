@NullMarked
package ru.pifos.trading.api;

import org.jspecify.annotations.NullMarked;
