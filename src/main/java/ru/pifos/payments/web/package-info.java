@NullMarked
package ru.pifos.payments.web;

import org.jspecify.annotations.NullMarked;
