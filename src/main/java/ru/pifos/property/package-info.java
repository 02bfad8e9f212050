@NullMarked
package ru.pifos.property;

import org.jspecify.annotations.NullMarked;
