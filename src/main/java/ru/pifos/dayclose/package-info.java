@NullMarked
package ru.pifos.dayclose;

import org.jspecify.annotations.NullMarked;
