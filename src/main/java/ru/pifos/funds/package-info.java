@NullMarked
package ru.pifos.funds;

import org.jspecify.annotations.NullMarked;
