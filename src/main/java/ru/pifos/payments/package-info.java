@NullMarked
package ru.pifos.payments;

import org.jspecify.annotations.NullMarked;
