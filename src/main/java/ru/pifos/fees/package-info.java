@NullMarked
package ru.pifos.fees;

import org.jspecify.annotations.NullMarked;
