@NullMarked
package ru.pifos.register;

import org.jspecify.annotations.NullMarked;
