@NullMarked
package ru.pifos.distributions.api;

import org.jspecify.annotations.NullMarked;
