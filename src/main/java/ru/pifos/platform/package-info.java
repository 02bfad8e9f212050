@NullMarked
package ru.pifos.platform;

import org.jspecify.annotations.NullMarked;
