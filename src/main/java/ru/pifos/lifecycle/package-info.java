@NullMarked
package ru.pifos.lifecycle;

import org.jspecify.annotations.NullMarked;
