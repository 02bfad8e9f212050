@NullMarked
package ru.pifos.payments.api;

import org.jspecify.annotations.NullMarked;
