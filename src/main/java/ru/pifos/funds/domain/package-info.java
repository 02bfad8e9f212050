@NullMarked
package ru.pifos.funds.domain;

import org.jspecify.annotations.NullMarked;
