@NullMarked
package ru.pifos.trading;

import org.jspecify.annotations.NullMarked;
