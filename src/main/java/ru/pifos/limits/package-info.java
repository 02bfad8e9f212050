@NullMarked
package ru.pifos.limits;

import org.jspecify.annotations.NullMarked;
