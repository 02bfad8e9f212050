@NullMarked
package ru.pifos.reference;

import org.jspecify.annotations.NullMarked;
