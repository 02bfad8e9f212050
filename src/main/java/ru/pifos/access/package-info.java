@NullMarked
package ru.pifos.access;

import org.jspecify.annotations.NullMarked;
