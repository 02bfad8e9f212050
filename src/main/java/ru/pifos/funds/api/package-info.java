@NullMarked
package ru.pifos.funds.api;

import org.jspecify.annotations.NullMarked;
