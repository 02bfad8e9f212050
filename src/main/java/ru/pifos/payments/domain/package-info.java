@NullMarked
package ru.pifos.payments.domain;

import org.jspecify.annotations.NullMarked;
