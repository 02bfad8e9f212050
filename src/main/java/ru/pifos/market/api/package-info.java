@NullMarked
package ru.pifos.market.api;

import org.jspecify.annotations.NullMarked;
