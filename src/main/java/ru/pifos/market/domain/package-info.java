@NullMarked
package ru.pifos.market.domain;

import org.jspecify.annotations.NullMarked;
