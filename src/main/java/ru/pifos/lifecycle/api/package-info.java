@NullMarked
package ru.pifos.lifecycle.api;

import org.jspecify.annotations.NullMarked;
