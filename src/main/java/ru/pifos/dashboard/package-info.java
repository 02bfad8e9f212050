@NullMarked
package ru.pifos.dashboard;

import org.jspecify.annotations.NullMarked;
