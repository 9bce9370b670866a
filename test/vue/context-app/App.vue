<script setup>
import { useForm, useFormContext } from 'v-form-elements/vue';
import Town from './Town.vue';

const { form } = useForm({ initialValues: { town: 'Rome' } });
const { values } = useFormContext();
</script>

<template>
  <v-form ref="form"><Town /></v-form>
  <output>{{ values.town }}</output>
</template>
