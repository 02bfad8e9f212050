@NullMarked
package ru.pifos.common;

import org.jspecify.annotations.NullMarked;
