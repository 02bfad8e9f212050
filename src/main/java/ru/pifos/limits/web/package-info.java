@NullMarked
package ru.pifos.limits.web;

import org.jspecify.annotations.NullMarked;
