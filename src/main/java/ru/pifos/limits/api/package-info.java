@NullMarked
package ru.pifos.limits.api;

import org.jspecify.annotations.NullMarked;
