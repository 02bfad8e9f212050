@NullMarked
package ru.pifos.market;

import org.jspecify.annotations.NullMarked;
