@NullMarked
package ru.pifos.fees.api;

import org.jspecify.annotations.NullMarked;
