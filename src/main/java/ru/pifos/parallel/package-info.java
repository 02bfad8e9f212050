@NullMarked
package ru.pifos.parallel;

import org.jspecify.annotations.NullMarked;
