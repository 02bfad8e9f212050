@NullMarked
package ru.pifos.limits.domain;

import org.jspecify.annotations.NullMarked;
