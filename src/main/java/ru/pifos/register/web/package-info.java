@NullMarked
package ru.pifos.register.web;

import org.jspecify.annotations.NullMarked;
