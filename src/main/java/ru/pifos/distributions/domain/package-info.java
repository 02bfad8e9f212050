@NullMarked
package ru.pifos.distributions.domain;

import org.jspecify.annotations.NullMarked;
