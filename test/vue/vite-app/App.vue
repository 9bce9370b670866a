<script setup lang="ts">
import { useForm } from 'v-form-elements/vue';
import { ref } from 'vue';

interface Profile {
  user: { name: string };
  rows: { qty: number | null }[];
}

const { form, state, values, errors, setFieldValue } = useForm<Profile>({
  initialValues: { user: { name: 'Ann' }, rows: [{ qty: 1 }] },
});
const saved = ref('');
</script>

<template>
  <v-form ref="form" class="card" @valid-submit.prevent="saved = JSON.stringify($event.detail.values)">
    <v-error-summary />
    <v-validate name="user.name" rules="required|min:3" :class="{ bad: state['user.name'].$invalid }">
      <label>Name <input name="user.name" class="text" /></label>
      <v-field-messages show="always" />
    </v-validate>
    <label v-for="(_, at) in values.rows" :key="at">
      Quantity
      <v-validate :rules="{ min_value: 1 }"><input :name="`rows[${at}].qty`" type="number" /></v-validate>
    </label>
    <v-fields :schema="[{ name: 'note', label: 'Note' }]" />
    <button type="button" @click="values.user.name = 'Al'">Shorten</button>
    <button type="button" @click="setFieldValue('rows[0].qty', 2)">Two</button>
    <button>Save</button>
  </v-form>
  <p id="error">{{ errors['user.name'] }}</p>
  <output>{{ saved }}</output>
</template>
