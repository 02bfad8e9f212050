@NullMarked
package ru.pifos;

import org.jspecify.annotations.NullMarked;
