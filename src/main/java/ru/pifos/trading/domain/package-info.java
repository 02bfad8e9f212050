@NullMarked
package ru.pifos.trading.domain;

import org.jspecify.annotations.NullMarked;
